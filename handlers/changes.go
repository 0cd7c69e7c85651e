package handlers

// changeList is a set of indices that a Listener was told about.
type changeList struct {
	indices []int32
	listed  []bool
}

func newChangeList(size int) changeList { return changeList{listed: make([]bool, size)} }

func (c *changeList) add(i int) {
	if !c.listed[i] {
		c.listed[i] = true
		c.indices = append(c.indices, int32(i))
	}
}

func (c *changeList) addAll() {
	for i := range c.listed {
		c.add(i)
	}
}

// pop returns -1 once the list is empty.
func (c *changeList) pop() int {
	last := len(c.indices) - 1
	if last < 0 {
		return -1
	}
	i := c.indices[last]
	c.indices, c.listed[i] = c.indices[:last], false
	return int(i)
}
