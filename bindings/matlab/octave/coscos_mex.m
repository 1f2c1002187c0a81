% COSCOS_MEX  The compiled part of the package coscos.
%   The functions of the package call it. Do not call it yourself; see
%   help coscos.integrate and help coscos.correlation.
