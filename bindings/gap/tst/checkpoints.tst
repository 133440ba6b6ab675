# Checkpoints
gap> START_TEST("checkpoints.tst");
gap> expected := GbzSGrobner(endless, 8);;
gap> path := Filename(DirectoryTemporary(), "state");; GbzSet("checkpoint", path);
gap> GbzSGrobner(endless, 6).completed; IsExistingFile(path);
false
true
gap> GbzSGrobner(endless, 8) = expected;
true

# The file of another problem is refused and stays as it was, and the error leaves no lock.
gap> saved := StringFile(path);;
gap> Fails(GbzSGrobner, endless{[1, 2]}, 8) and StringFile(path) = saved;
true
gap> GbzSGrobner(endless, 8) = expected;
true
gap> GbzSet("checkpoint", ""); Length(GbzSGrobner(endless{[1, 2]}, 3).G);
2
gap> GbzSet("checkpoint", 1);
Error, freegbz: the checkpoint must be the path of a file

#
gap> STOP_TEST("checkpoints.tst");
