function value = logpdf(varargin)
%LOGPDF The logarithm of the density of the von Mises distribution.
%   VALUE = coscos.vonmises.logpdf(X, KAPPA, LOC) is finite where the density
%   underflows.
%
%   KAPPA is the concentration, and LOC the mean direction, 0 by default.
%   Sizes expand implicitly. An element outside the domain is NaN.
%
%   Example:
%     coscos.vonmises.logpdf(3, 1000)
%
%   See also coscos.vonmises.pdf.
value = coscos_mex('vonmises.logpdf', varargin{:});
end
