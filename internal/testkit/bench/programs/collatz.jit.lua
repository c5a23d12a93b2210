local function step(n)
  return n % 2 == 0 and n / 2 or 3 * n + 1
end

local function gcd(a, b)
  while b ~= 0 do a, b = b, a % b end
  return a
end

local longest, coprime = 0, 0
for start = 1, 99999 do
  local length, n = 0, start
  while n ~= 1 do length, n = length + 1, step(n) end
  if length > longest then longest = length end
end
for a = 1, 999 do
  for b = 1, 999 do
    if gcd(a, b) == 1 then coprime = coprime + 1 end
  end
end
print(longest .. " " .. coprime)
