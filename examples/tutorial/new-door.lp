door(kitchen,lab).
