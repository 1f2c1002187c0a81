function post_install(package)
% POST_INSTALL  Octave's pkg install calls this after it has copied the files.
%   Octave reads a MEX file's help from a .m file of the same name in the same
%   folder, and Octave 10 warns if there is none.
  for mex = glob(fullfile({package.dir, package.archprefix}, '*', 'coscos_mex.mex'))'
    copyfile('coscos_mex.m', fileparts(mex{1}));
  end
end
