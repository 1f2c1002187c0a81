function names = available_backends(varargin)
%AVAILABLE_BACKENDS The back ends that can be used here and now.
%   NAMES = coscos.available_backends() is a cell array, such as {'scalar',
%   'avx2'}. All give the same bits.
%
%   Example:
%     coscos.available_backends()
%
%   See also coscos.get_backend, coscos.set_backend.
names = coscos_mex('available_backends', varargin{:});
end
