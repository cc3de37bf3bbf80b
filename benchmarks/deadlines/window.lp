% Every request is served within 2 to 50 steps.

:- job(J), not &tel{ >* (request(J) -> [2,50] >? serve(J)) }.
