:- not &tel{ >* (at(lab) -> <? at(kichen)) }.
