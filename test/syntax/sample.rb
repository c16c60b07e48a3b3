# A little of every kind of syntax.
BEGIN { $ready = true }
END { warn __FILE__ }

module Shop
  class Till < Struct.new(:coins)
    RATE, (LOW, *REST) = 1.5, [2r, 3i, -4 ** 2]
    ::TOP ||= %i[a b] + %W[c#{RATE} d\n]
    @@count = ?a
    alias total sum
    undef a, :b

    class << self
      def open(a, b = 1, *c, d:, e: 2, **f, &g) super end
      def forward(...) = other(...)
      def strict(**nil); end
    end

    def self.each(&) = list.each(&)

    def sum=(value)
      @sum, self.last = value&.to_i, list[1, 2]
      yield value, *rest, key: 1, "quoted": 2, **more
      list.each_with_index { |(a, b), i; c| next unless a..b }
      retry_on Shop::Error do |error|
        break error
      rescue A, *B => e
        retry
      else
        redo
      ensure
        return 1, 2
      end
    end

    def kind(x)
      case x
      when 1, *list then `ls #@dir`
      else /a#{x}\d/i
      end
      case x
      in [Integer => n, *] if n then :"a#{n}"
      in { name: String, age: 1.., **rest } unless rest then "a" 'b'
      in [*, ^x, ^(1 + 2), *] then nil
      in Shop::Till(coins:) then true
      end rescue false
      x => { a: }
      x in (1 | 2)
    end

    def flow
      if a then b elsif not c then d else e end
      unless defined?(a) and !b then c ? d : e end
      while a do b end
      until a; b += 1 end
      for a, b in list do c end
      begin a end while b
      a until b
      ->(a) { { a => 1, b: } }
      puts <<~TEXT if a
        Total: #{sum}
      TEXT
    end
  end
end
