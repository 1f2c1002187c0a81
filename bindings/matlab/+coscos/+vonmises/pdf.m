function value = pdf(varargin)
%PDF The density of the von Mises distribution.
%   VALUE = coscos.vonmises.pdf(X, KAPPA, LOC) is exp(KAPPA cos(X - LOC)) / (2
%   pi besseli(0, KAPPA)), with no overflow.
%
%   KAPPA is the concentration, and LOC the mean direction, 0 by default.
%   Sizes expand implicitly. An element outside the domain is NaN.
%
%   Example:
%     coscos.vonmises.pdf(0.5, [1 1e6])
%
%   See also coscos.vonmises.logpdf, coscos.vonmises.cdf.
value = coscos_mex('vonmises.pdf', varargin{:});
end
