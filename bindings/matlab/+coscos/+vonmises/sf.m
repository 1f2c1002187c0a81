function value = sf(varargin)
%SF The upper tail of the von Mises distribution.
%   VALUE = coscos.vonmises.sf(X, KAPPA, LOC) is 1 - cdf, accurate where that
%   is small.
%
%   KAPPA is the concentration, and LOC the mean direction, 0 by default.
%   Sizes expand implicitly. An element outside the domain is NaN.
%
%   Example:
%     coscos.vonmises.sf(1, 100)
%
%   See also coscos.vonmises.cdf, coscos.vonmises.isf.
value = coscos_mex('vonmises.sf', varargin{:});
end
