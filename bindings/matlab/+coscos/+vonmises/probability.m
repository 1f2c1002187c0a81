function value = probability(varargin)
%PROBABILITY The mass of an arc of the von Mises distribution.
%   VALUE = coscos.vonmises.probability(LOWER, UPPER, KAPPA, LOC) is
%   cdf(UPPER) - cdf(LOWER), accurate however short or unlikely the arc.
%
%   KAPPA is the concentration, and LOC the mean direction, 0 by default.
%   Sizes expand implicitly. An element outside the domain is NaN.
%
%   Example:
%     coscos.vonmises.probability(2, 2.001, 30)
%
%   See also coscos.vonmises.cdf.
value = coscos_mex('vonmises.probability', varargin{:});
end
