:- not &tel{ >* (at(hall) -> >: >* ~ at(hall)) }.
:- not &tel{ >: >* ~ at(office) }.
