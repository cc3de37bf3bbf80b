% A trace for ../jobs/serve-and-release.lp, in periods of 40 steps. Jobs 1 to 30
% get one more request shortly before the end, which goes unserved.

job(1..300).
request(1..300, 40 * (0..horizon/40 - 1)).
serve(1..300,   40 * (0..horizon/40 - 1) + 5).
release(1..300, 40 * (0..horizon/40 - 1) + 9).
idle(1..300,    40 * (0..horizon/40 - 1) + (0..4; 6..8; 10..39)).
request(1..30, horizon - 10).
