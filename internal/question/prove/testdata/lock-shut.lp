:- &tel{ >? open }.
