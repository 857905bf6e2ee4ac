<?php

declare(strict_types=1);

namespace Phlat;

use FFI;
use FFI\CData;

/**
 * Owns all the C objects of one engine. When a script ends, PHP destroys objects in any order, so
 * only this class frees anything, and it refuses calls once it has.
 *
 * @internal
 */
final class Store
{
    private static ?FFI $library = null;

    public readonly FFI $ffi;
    private readonly CData $store;
    private ?CData $session;
    private ?CData $world = null;
    private ?CData $cache = null;
    private ?CData $recorder = null;
    private int $recordingProcess = 0;

    /** @var array<int, array{CData, string}> Worlds and caches, each with the function that frees it. */
    private array $owned = [];

    /** @var array<int, true> Those of them that only the session still needs. */
    private array $released = [];

    public function __construct()
    {
        $this->ffi = self::$library ??= self::load();
        $this->store = $this->ffi->phlat_store_new() ?? throw new Failure('out of memory', Failure::MEMORY);
        $this->openSession();
    }

    public function __destruct()
    {
        try {
            $this->stopRecording();
        } finally {
            $this->ffi->phlat_session_free($this->session);
            foreach ($this->owned as [$pointer, $free]) {
                $this->ffi->$free($pointer);
            }
            $this->ffi->phlat_store_free($this->store);
            $this->session = null;
            $this->owned = [];
        }
    }

    public function session(): CData
    {
        if ($this->recorder !== null && $this->recordingProcess !== getmypid()) {
            // A forked child must not write to its parent's recording, and freeing the session
            // that records would. So it leaves both alone.
            $this->recorder = null;
            $this->openSession();
        }
        return $this->session ?? throw new Failure('the engine has been destroyed', Failure::ARGUMENT);
    }

    /** Calls a function that takes the session first and returns a status. */
    public function call(string $function, mixed ...$arguments): void
    {
        $this->check($this->ffi->$function($this->session(), ...$arguments));
    }

    /** Throws the session's error, unless the status is that of success. */
    public function check(int $status): void
    {
        if ($status !== 0) {
            $error = $this->ffi->phlat_session_error($this->session);
            throw new Failure(FFI::string($error->message), $error->status, $error->offset);
        }
    }

    /** Makes a `phlat_world` or a `phlat_cache`, which lives until it is released and out of use. */
    public function make(string $type, string $function, mixed ...$arguments): CData
    {
        $pointer = $this->ffi->new("$type *");
        $this->call($function, ...$arguments, ...[FFI::addr($pointer)]);
        $this->owned[spl_object_id($pointer)] = [$pointer, "{$type}_free"];
        return $pointer;
    }

    public function release(CData $pointer): void
    {
        if (isset($this->owned[spl_object_id($pointer)])) {
            $this->released[spl_object_id($pointer)] = true;
            $this->freeUnused();
        }
    }

    public function setWorld(?CData $world): void
    {
        $this->ffi->phlat_session_set_world($this->session(), $world);
        $this->world = $world;
        $this->freeUnused();
    }

    /** A cache owns a world that may stay in use, so it is kept as long as the store. */
    public function setCache(?CData $cache): void
    {
        $this->call('phlat_session_use_cache', $cache);
        $this->cache = $cache;
    }

    public function startRecording(string $path): void
    {
        $this->stopRecording();
        $recorder = $this->ffi->new('phlat_recorder *');
        $this->call('phlat_recorder_open', $path, FFI::addr($recorder));
        $this->recorder = $recorder;
        $this->recordingProcess = getmypid();
        $this->call('phlat_session_record', $recorder);
    }

    public function stopRecording(): void
    {
        $this->session();
        [$recorder, $this->recorder] = [$this->recorder, null];
        if ($recorder !== null) {
            $this->call('phlat_recorder_close', $recorder);
        }
    }

    private function openSession(): void
    {
        $this->session = $this->ffi->phlat_session_new($this->store)
            ?? throw new Failure('out of memory', Failure::MEMORY);
        $this->setWorld($this->world);
        $this->setCache($this->cache);
    }

    private function freeUnused(): void
    {
        foreach (array_intersect_key($this->owned, $this->released) as $id => [$pointer, $free]) {
            if ($pointer !== $this->world) {
                unset($this->owned[$id], $this->released[$id]);
                $this->ffi->$free($pointer);
            }
        }
    }

    private function __clone(): void
    {
    }

    /** The declarations are preloaded, named by PHLAT_FFI, installed beside this file, or built. */
    private static function load(): FFI
    {
        try {
            return FFI::scope('phlat');
        } catch (FFI\Exception) {
            $installed = __DIR__ . '/phlat.ffi.h';
            $built = dirname(__DIR__, 2) . '/build/phlat.ffi.h';
            $path = getenv('PHLAT_FFI') ?: (is_file($installed) ? $installed : $built);
            return is_file($path) ? FFI::load($path) : throw new Failure("$path is missing: run make", Failure::IO);
        }
    }
}
