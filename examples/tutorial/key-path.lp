:- not &del{ * ~ at(kitchen) .>* ~ at(lab) }.
