function value = cdf_dkappa(varargin)
%CDF_DKAPPA The derivative of the cdf in kappa.
%   VALUE = coscos.vonmises.cdf_dkappa(X, KAPPA, LOC) is accurate in both
%   tails. KAPPA is the concentration of a von Mises distribution, and LOC its
%   mean direction, 0 by default. Sizes expand implicitly.
%
%   Example:
%     coscos.vonmises.cdf_dkappa(0.5, 2)
%
%   See also coscos.vonmises.cdf, coscos.vonmises.ppf_dkappa.
value = coscos_mex('vonmises.cdf_dkappa', varargin{:});
end
