function varargout = set_backend(varargin)
%SET_BACKEND Choose the back end.
%   PREVIOUS = coscos.set_backend(NAME) takes 'automatic', or one of
%   coscos.available_backends(). It holds until the session ends.
%
%   Example:
%     previous = coscos.set_backend('scalar');
%     coscos.set_backend(previous)
%
%   See also coscos.get_backend, coscos.available_backends.
previous = coscos_mex('set_backend', varargin{:});
varargout = repmat({previous}, 1, min(nargout, 1));
end
