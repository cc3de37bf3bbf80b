:- not &tel{ >* (at(lab) -> <? at(kitchen)) }.
