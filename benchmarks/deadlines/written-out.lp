% window.lp for telingo, which has no windows: 49 time points, from two steps on.

:- job(J), not &tel{ >* (request(J) -> 2 >
    (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | >
    (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | >
    (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | >
    (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | >
    (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | >
    (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | > (serve(J) | >
    serve(J)))))))))))))))))))))))))))))))))))))))))))))))))) }.
