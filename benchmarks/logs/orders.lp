% Twenty rules for the order process of benchmarks/logs.py. Windows are in seconds.
#const hour = 3600.
#const day = 86400.

% Each first activity is followed by the second, some time.
response("Create Order","Check Stock";  "Approve","Ship";  "Ship","Send Invoice";  "Send Invoice","Receive Payment").
:- response(A,B), not &tel{ >* (activity(A) -> >? activity(B)) }.

% Each second activity needs the first before it.
precedence("Check Credit","Approve";  "Approve","Pack";  "Pack","Ship";  "Send Invoice","Remind";  "Receive Payment","Close").
:- precedence(A,B), not &tel{ >* (activity(B) -> <? activity(A)) }.

once("Approve"; "Ship"; "Receive Payment").
:- once(A), &tel{ >? (activity(A) & > >? activity(A)) }.

deadline("Create Order","Approve",2*day;  "Approve","Ship",3*day;  "Pack","Ship",20*hour;  "Send Invoice","Receive Payment",30*day).
:- deadline(A,B,D), not &tel{ >* (activity(A) -> [0,D] >? activity(B)) }.

:- not &tel{ activity("Create Order") & >> activity("Close") }.
:- &tel{ >? (activity("Approve") & resource("intern")) }.
:- &tel{ >? (activity("Remind") & [0,7*day] <? activity("Send Invoice")) }.
:- not &del{ * &t ;; activity("Change Order") .>* * ~ activity("Ship") .>? activity("Check Stock") }.
