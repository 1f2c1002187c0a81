function value = resultant(varargin)
%RESULTANT The mean resultant length.
%   VALUE = coscos.vonmises.resultant(KAPPA) is I1(KAPPA) / I0(KAPPA). KAPPA
%   is the concentration of a von Mises distribution.
%
%   Example:
%     coscos.vonmises.resultant([1 1e12])
%
%   See also coscos.vonmises.circular_variance, coscos.vonmises.resultant_dkappa.
value = coscos_mex('vonmises.resultant', varargin{:});
end
