local numbers, seed = {}, 7

local function shuffle(a, n)
  for i = 1, n do
    seed = seed * 421 % 1000003
    a[i] = seed
  end
end

local function swap(a, i, j)
  a[i], a[j] = a[j], a[i]
end

local function quicksort(a, low, high)
  if low >= high then return end
  local pivot, i, j = a[bit.rshift(low + high, 1)], low, high
  while i <= j do
    while a[i] < pivot do i = i + 1 end
    while a[j] > pivot do j = j - 1 end
    if i <= j then
      swap(a, i, j)
      i, j = i + 1, j - 1
    end
  end
  quicksort(a, low, j)
  quicksort(a, i, high)
end

local function insertion_sort(a, n)
  for i = 2, n do
    local item, j = a[i], i - 1
    while j >= 1 and a[j] > item do
      a[j + 1] = a[j]
      j = j - 1
    end
    a[j + 1] = item
  end
end

shuffle(numbers, 1000000)
quicksort(numbers, 1, 1000000)
print(numbers[123457])
shuffle(numbers, 10000)
insertion_sort(numbers, 10000)
print(numbers[1235])
