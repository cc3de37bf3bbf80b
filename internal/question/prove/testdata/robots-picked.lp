:- not &tel{ >* (put(R,K) -> < (~ put(R,K) <? pick(R,K))) }, robot(R), crate(K).
