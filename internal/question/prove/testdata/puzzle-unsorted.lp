:- &tel{ >? sorted }.
