function value = derivative(varargin)
%DERIVATIVE The derivative of coscos.antiderivative.
%   VALUE = coscos.derivative(X) is cos(cos X). It is as accurate as
%   coscos.integrate, and is single if X is.
%
%   VALUE = coscos.derivative(X, 'method', METHOD) is the derivative of
%   Costa's closed form 'c1' or 'c2'.
%
%   Example:
%     coscos.derivative(1, 'method', 'c2') - cos(cos(1))
%
%   See also coscos.antiderivative.
value = coscos_mex('derivative', varargin{:});
end
