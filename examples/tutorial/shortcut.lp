at(office,0). at(hall,1). at(lab,2). at(store,3).
