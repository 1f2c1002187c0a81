function count = get_threads(varargin)
%GET_THREADS The most threads that a call may use.
%   COUNT = coscos.get_threads() follows coscos.set_threads and
%   OMP_NUM_THREADS.
%
%   Example:
%     coscos.get_threads()
%
%   See also coscos.set_threads.
count = coscos_mex('get_threads', varargin{:});
end
