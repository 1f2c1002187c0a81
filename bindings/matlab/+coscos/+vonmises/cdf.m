function value = cdf(varargin)
%CDF The distribution function of the von Mises distribution.
%   VALUE = coscos.vonmises.cdf(X, KAPPA, LOC) is the probability from LOC -
%   pi to X, with its relative accuracy in the tail. It gains 1 with each
%   turn.
%
%   KAPPA is the concentration, and LOC the mean direction, 0 by default.
%   Sizes expand implicitly. An element outside the domain is NaN.
%
%   Example:
%     coscos.vonmises.cdf([-2 0 2], 30)
%
%   See also coscos.vonmises.sf, coscos.vonmises.ppf, coscos.vonmises.probability.
value = coscos_mex('vonmises.cdf', varargin{:});
end
