function release_buffers(varargin)
%RELEASE_BUFFERS Free what calls keep on a GPU for the next call.
%   coscos.release_buffers() does nothing in a CPU-only build.
%
%   Example:
%     coscos.release_buffers()
%
%   See also coscos.set_backend.
[~] = coscos_mex('release_buffers', varargin{:});
end
