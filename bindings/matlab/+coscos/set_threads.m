function varargout = set_threads(varargin)
%SET_THREADS Limit the threads of each call.
%   PREVIOUS = coscos.set_threads(COUNT) holds until the session ends. With 0,
%   only OpenMP limits them. Inside parfor, use 1.
%
%   Example:
%     previous = coscos.set_threads(1);
%     coscos.set_threads(previous)
%
%   See also coscos.get_threads.
previous = coscos_mex('set_threads', varargin{:});
varargout = repmat({previous}, 1, min(nargout, 1));
end
