function value = ppf(varargin)
%PPF The quantile function of the von Mises distribution.
%   VALUE = coscos.vonmises.ppf(Q, KAPPA, LOC) is the inverse of the cdf, from
%   LOC - pi at 0 to LOC + pi at 1.
%
%   KAPPA is the concentration, and LOC the mean direction, 0 by default.
%   Sizes expand implicitly. An element outside the domain is NaN.
%
%   Example:
%     coscos.vonmises.ppf([0.025 0.975], 50, 1)
%
%   See also coscos.vonmises.cdf, coscos.vonmises.isf.
value = coscos_mex('vonmises.ppf', varargin{:});
end
