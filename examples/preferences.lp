% Preferences among plans: weak constraints over formulas.
% Run: delingo solve preferences.lp

#const horizon = 4.
errand(bank;shop;gym;post).
{ do(E,T) : errand(E) } = 1 :- T = 0..horizon.
:- errand(E), not &tel{ >? do(E) }.

% Best go to the bank before the shop; that matters most.
:~ not &tel{ ~ do(shop) >? do(bank) }. [1@2]
% The gym is best last, and yet best followed by the post. One must give way.
:~ not &tel{ >> do(gym) }. [3@1]
:~ do(gym,T), not &tel(T){ > do(post) }. [2@1,T]

#show do/2.
