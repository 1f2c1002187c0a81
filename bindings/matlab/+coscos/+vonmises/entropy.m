function value = entropy(varargin)
%ENTROPY The entropy.
%   VALUE = coscos.vonmises.entropy(KAPPA) is in nats. KAPPA is the
%   concentration of a von Mises distribution.
%
%   Example:
%     coscos.vonmises.entropy([0 1e12])
%
%   See also coscos.vonmises.pdf.
value = coscos_mex('vonmises.entropy', varargin{:});
end
