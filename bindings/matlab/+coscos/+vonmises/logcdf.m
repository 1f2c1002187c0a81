function value = logcdf(varargin)
%LOGCDF The logarithm of the cdf of the von Mises distribution.
%   VALUE = coscos.vonmises.logcdf(X, KAPPA, LOC) is finite where the cdf
%   underflows.
%
%   KAPPA is the concentration, and LOC the mean direction, 0 by default.
%   Sizes expand implicitly. An element outside the domain is NaN.
%
%   Example:
%     coscos.vonmises.logcdf(-3, 1000)
%
%   See also coscos.vonmises.cdf, coscos.vonmises.logsf.
value = coscos_mex('vonmises.logcdf', varargin{:});
end
