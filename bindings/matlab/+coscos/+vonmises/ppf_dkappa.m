function value = ppf_dkappa(varargin)
%PPF_DKAPPA The derivative in kappa of the quantile that lies at x.
%   VALUE = coscos.vonmises.ppf_dkappa(X, KAPPA, LOC) is minus cdf_dkappa over
%   the density, and never underflows. KAPPA is the concentration of a von
%   Mises distribution, and LOC its mean direction, 0 by default. Sizes expand
%   implicitly.
%
%   Example:
%     coscos.vonmises.ppf_dkappa(0.5, 2)
%
%   See also coscos.vonmises.ppf, coscos.vonmises.cdf_dkappa.
value = coscos_mex('vonmises.ppf_dkappa', varargin{:});
end
