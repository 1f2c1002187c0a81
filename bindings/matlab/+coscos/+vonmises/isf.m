function value = isf(varargin)
%ISF The inverse of the upper tail of the von Mises distribution.
%   VALUE = coscos.vonmises.isf(Q, KAPPA, LOC) is the X at which the upper
%   tail is Q.
%
%   KAPPA is the concentration, and LOC the mean direction, 0 by default.
%   Sizes expand implicitly. An element outside the domain is NaN.
%
%   Example:
%     coscos.vonmises.isf(1e-20, 100)
%
%   See also coscos.vonmises.sf, coscos.vonmises.ppf.
value = coscos_mex('vonmises.isf', varargin{:});
end
