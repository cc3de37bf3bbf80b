% With requests.lp: neighbours never respond at once, which links all pairs into one component.

:- I = 2..pairs, &del{ * &t .>? response(I-1) & response(I) }.
