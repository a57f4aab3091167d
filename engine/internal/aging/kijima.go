package aging

import "overhaul/model"

// KijimaWeights gives Kijima's recursion for a PM with an age factor a. A unit that began a cycle at the virtual age v,
// and ran for T, begins the next at ofAge·v + ofInterval·T. That is v + a·T under the memory model.Kijima1,
// a·(v + T) under model.Kijima2, and a·T under model.Last.
func KijimaWeights(memory string, a float64) (ofAge, ofInterval float64) {
	switch memory {
	case model.Kijima1:
		return 1, a
	case model.Kijima2:
		return a, a
	}
	return 0, a
}
