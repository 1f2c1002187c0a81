function name = get_backend(varargin)
%GET_BACKEND The back end that a small batch would run on.
%   NAME = coscos.get_backend() is never 'automatic'.
%
%   Example:
%     coscos.get_backend()
%
%   See also coscos.set_backend.
name = coscos_mex('get_backend', varargin{:});
end
