function value = circular_variance(varargin)
%CIRCULAR_VARIANCE The circular variance.
%   VALUE = coscos.vonmises.circular_variance(KAPPA) is 1 - I1(KAPPA) /
%   I0(KAPPA), accurate where that is small. KAPPA is the concentration of a
%   von Mises distribution.
%
%   Example:
%     coscos.vonmises.circular_variance([1 1e12])
%
%   See also coscos.vonmises.resultant.
value = coscos_mex('vonmises.circular_variance', varargin{:});
end
