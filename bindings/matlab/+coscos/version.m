function text = version(varargin)
%VERSION The release of coscos.
%   TEXT = coscos.version() is of the form 'major.minor.patch'.
%
%   Example:
%     coscos.version()
%
%   See also coscos.available_backends.
text = coscos_mex('version', varargin{:});
end
