# What the Ruby side needs without changing the program that it watches: the json library would add to Object's ancestors.
module RblintPlain
  MOST_SECONDS = 120

  def self.json(value)
    case value
    when Hash then "{#{value.map { |key, item| "#{json(key.to_s)}:#{json(item)}" }.join(',')}}"
    when Array then "[#{value.map { |item| json(item) }.join(',')}]"
    when String then %("#{value.dup.force_encoding('UTF-8').scrub.gsub(/["\\\x00-\x1f]/) { |each| format('\u%04x', each.ord) }}")
    when nil then 'null'
    else value.to_s
    end
  end

  # The block's result, worked out in a fork so that nothing of it stays. What it prints is dropped, and no `at_exit` runs.
  def self.in_fork
    reader, writer = IO.pipe.each(&:binmode)
    child = fork do
      Process.setrlimit(:CPU, MOST_SECONDS)
      errors = $stderr.dup
      [$stdin, $stdout, $stderr].each { |stream| stream.reopen(File::NULL) }
      writer.write(Marshal.dump(yield))
    rescue Exception => e
      errors.puts e.full_message
    ensure
      exit!
    end
    writer.close
    Marshal.load(reader.read)
  ensure
    reader.close
    Process.wait(child)
  end
end
