function value = antiderivative(varargin)
%ANTIDERIVATIVE The integral of cos(cos t) from 0 to x.
%   VALUE = coscos.antiderivative(X) is as accurate as coscos.integrate.
%   It is single if X is.
%
%   VALUE = coscos.antiderivative(X, 'method', METHOD) takes 'exact', 'fast', or
%   Costa's closed forms 'c1' and 'c2'.
%
%   Example:
%     coscos.antiderivative([1 pi])
%
%   See also coscos.derivative, coscos.integrate.
value = coscos_mex('antiderivative', varargin{:});
end
