% A lift goes straight to a call and serves it, any number of times; then straight home.

:- lift(L), not &del{
       * ((* (&t ;; ? up(L)) + * (&t ;; ? down(L))) ;; &t ;; ? serve(L)) ;;
       (* (&t ;; ? up(L)) + * (&t ;; ? down(L))) ;; * (&t ;; ? idle(L))
       .>? &final }.
