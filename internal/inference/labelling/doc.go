// Package labelling finds out how the letters of a formula move a state variable, as the actions of a robot move the robot.
package labelling
