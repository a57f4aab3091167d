// Package fit estimates lives and repair models from failure records, by maximum likelihood.
package fit
