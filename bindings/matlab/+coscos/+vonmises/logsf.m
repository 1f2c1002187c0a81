function value = logsf(varargin)
%LOGSF The logarithm of the upper tail of the von Mises distribution.
%   VALUE = coscos.vonmises.logsf(X, KAPPA, LOC) is finite where the tail
%   underflows.
%
%   KAPPA is the concentration, and LOC the mean direction, 0 by default.
%   Sizes expand implicitly. An element outside the domain is NaN.
%
%   Example:
%     coscos.vonmises.logsf(3, 1000)
%
%   See also coscos.vonmises.sf, coscos.vonmises.logcdf.
value = coscos_mex('vonmises.logsf', varargin{:});
end
