% Control knowledge for the ASP competition's Visit-all.
#program base.
% No place that must be visited is entered twice, except the start.
:- not &tel{ >* (atrobot(X) -> >: >* ~ atrobot(X)) }, visit(X), not at(X).
