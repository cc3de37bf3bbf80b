% Each crate is lifted once, and the crane returns to its first bay.

:- crate(C), H = is(crate(C),hook), not &tel{ ~ H >? (H & (H >? >* ~ H)) }.
:- not &tel{ >> is(crane,1) }.
