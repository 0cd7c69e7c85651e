package model

// Indices returns the values of the index that pick an entry.
func (c Element) Indices() Domain {
	if c.First > MaxValue {
		return nil
	}
	return Range(max(c.First, -MaxValue), min(c.First+int64(len(c.Array)), MaxValue+1)-1)
}
