#script (python)
import delingo

def main(ctl):
    delingo.solve(ctl)
#end.
