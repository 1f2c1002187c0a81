function value = resultant_dkappa(varargin)
%RESULTANT_DKAPPA The derivative of the mean resultant length in kappa.
%   VALUE = coscos.vonmises.resultant_dkappa(KAPPA) is also the Fisher
%   information of kappa. KAPPA is the concentration of a von Mises
%   distribution.
%
%   Example:
%     coscos.vonmises.resultant_dkappa([1 1e12])
%
%   See also coscos.vonmises.resultant.
value = coscos_mex('vonmises.resultant_dkappa', varargin{:});
end
