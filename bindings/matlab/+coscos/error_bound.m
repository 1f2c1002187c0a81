function bound = error_bound(varargin)
%ERROR_BOUND How far a method's integral of cos(cos x) can be from the true one.
%   BOUND = coscos.error_bound(METHOD) holds for any limits. METHOD is
%   'exact', 'c1', 'c2' or 'fast'.
%
%   Example:
%     coscos.error_bound('c2')
%
%   See also coscos.integrate.
bound = coscos_mex('error_bound', varargin{:});
end
